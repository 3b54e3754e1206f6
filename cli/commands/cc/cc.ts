import { runAsProcess } from '../shared/process.js';
import { drive } from './driver.js';

runAsProcess((words, signal) => drive(words, 'c', signal).then(() => 0));
