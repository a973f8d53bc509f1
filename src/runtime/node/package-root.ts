export { PACKAGE_ROOT } from '../../loader/node/package-root.js';
