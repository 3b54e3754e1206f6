/** Which archives there are, by their names. */

const UNPACKED = /\.(zip|tar|tgz|tar\.gz)$/i;
const ANY = /\.(zip|rar|7z|tgz|tar(\.\w+)?)$/i;

export const NOT_UNPACKED = 'only zip, tar and tar.gz archives are unpacked';

export const isZip = (file: string): boolean => /\.zip$/i.test(file);
export const isArchive = (file: string): boolean => ANY.test(file);
export const canUnpack = (file: string): boolean => UNPACKED.test(file);
export const archiveStem = (file: string): string => file.replace(ANY, '');
