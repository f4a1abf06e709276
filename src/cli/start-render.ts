import { run } from './program';
import * as render from './render';

void run(process.argv.slice(2), { render: () => render });
