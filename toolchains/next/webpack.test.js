require("./suite").testNextOn("webpack");
