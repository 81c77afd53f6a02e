module.exports = {
  mode: "production",
  context: __dirname,
  entry: "./src/main.ts",
  output: { path: `${__dirname}/dist` },
  devtool: "source-map",
  resolve: { extensions: [".ts", ".js"] },
  module: {
    rules: [
      {
        test: /\.ts$/,
        loader: "babel-loader",
        options: { customize: require.resolve("babel-plugin-partial-classes/webpack") },
      },
    ],
  },
};
