#!/usr/bin/env node
import { Bundle } from './bundle';

const program = (Bundle.open()?.load('cli/program.js') ?? require('./program')) as typeof import('./program');

void program.run(process.argv.slice(2));
