#!/usr/bin/env node
// `render` is often run once for each job, so it has a smaller bundle of its own.
require(process.argv[2] === 'render' ? './start-render' : './start');
