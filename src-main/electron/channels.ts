export const CHANNELS = { request: 'kolben:request', notice: 'kolben:notice', admit: 'kolben:admit' };
