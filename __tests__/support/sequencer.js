// With no timings in its cache, Jest starts the largest files first. The slowest here are small, and would come last.
const { default: Sequencer } = require("@jest/test-sequencer");

const isSlow = ({ path }) => /(?:fixtures|splitting|real-code|freshness|webpack)\.test\.js$/.test(path);

module.exports = class extends Sequencer {
  async sort(tests) {
    return (await super.sort(tests)).toSorted((a, b) => isSlow(b) - isSlow(a));
  }
};
