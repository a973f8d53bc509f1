// How long a message from a page may be, in bytes.
const MB = 1024 * 1024;

export const LARGEST_REQUEST = MB;
/** Of a file that is dropped on the page. */
export const LARGEST_FILE_MB = 96;
/** Of a request to the library, which may hold such a file in base 64. */
export const LARGEST_UPLOAD = (LARGEST_FILE_MB * MB * 4) / 3 + LARGEST_REQUEST;
