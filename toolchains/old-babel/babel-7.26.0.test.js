require("./run-fixtures").runFixtures("7.26.0", { skipsCommonJs: true });
