/**
 * The guest's libc treats a path as absolute only if it starts with a slash, so `C:\lab` becomes
 * `/C:/lab`.
 */

export function toGuestPath(hostPath: string): string {
  return /^[a-z]:\\/i.test(hostPath) ? `/${hostPath.replaceAll('\\', '/')}` : hostPath;
}

/** For a Windows host. */
export function fromGuestPath(guestPath: string): string {
  return guestPath.replace(/^\/([a-z]:)(?:\/|$)/i, '$1/');
}
