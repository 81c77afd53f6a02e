require("./run-fixtures").runFixtures("7.24.0");
