export { getDecoder } from 'iconv-lite';
