import { serveThread } from '../system/threads';
import { SURVEYING } from './survey-job';

serveThread(SURVEYING.run);
