import { run } from './program';

void run(process.argv.slice(2), {
  render: () => require('./render'),
  inspect: () => require('./inspect'),
  survey: () => require('./survey'),
  overlay: () => require('./overlay'),
  wrap: () => require('./wrap'),
  serve: () => require('./serve'),
  watch: () => require('./watch'),
  service: () => require('./service'),
  printers: () => require('./printers'),
  jobs: () => require('./jobs'),
  queue: () => require('./queue'),
  documents: () => require('./documents'),
  user: () => require('./user'),
  audit: () => require('./audit'),
  backup: () => require('./backup'),
});
