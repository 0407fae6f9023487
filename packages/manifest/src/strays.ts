/** What macOS, Windows, Linux desktops, office programs and sync tools leave in a folder that they have seen. */
const FILES =
  /^(?:\.DS_Store|\._.*|\.localized|Icon\r|(?:eh)?Thumbs\.db|desktop\.ini|.+:Zone\.Identifier|\.directory|~\$.+|\.~lock\..+#|\.dropbox(?:\.attr)?|\.stignore)$/i;
const FOLDERS =
  /^(?:__MACOSX|\.AppleDouble|\.Spotlight-V100|\.fseventsd|\.Trashes|\.Trash-\d+|\.TemporaryItems|\$RECYCLE\.BIN|System Volume Information|lost\+found|@eaDir|\.dropbox\.cache|\.stfolder)$/i;

export const isStrayFile = (name: string): boolean => FILES.test(name);
export const isStrayFolder = (name: string): boolean => FOLDERS.test(name);
