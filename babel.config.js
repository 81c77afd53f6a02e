// Builds the examples that have no configuration of their own. In your project, write `plugins: ["partial-classes"]`.
module.exports = {
  plugins: ["./dist/index.js"],
  presets: [["@babel/preset-typescript", { allowDeclareFields: true }]],
};
