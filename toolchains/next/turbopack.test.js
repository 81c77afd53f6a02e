require("./suite").testNextOn("turbopack");
