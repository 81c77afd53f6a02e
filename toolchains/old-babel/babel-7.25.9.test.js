require("./run-fixtures").runFixtures("7.25.9", { skipsCommonJs: true });
