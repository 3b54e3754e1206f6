/** Apart from the rest, so that reading a spec does not load it. A run starts a thread for each core. */
export const MAX_CORES = 256;
