// The build replaces this module with a copy of bwip-js that has only our encoders: see scripts/bundle.js.
export { raw } from 'bwip-js';
