Object.defineProperty(exports, '__esModule', { value: true });
exports.default = ({ title }) => title;
