export { HEAD_BYTES, settleFromHead as surveyJob } from './head';
