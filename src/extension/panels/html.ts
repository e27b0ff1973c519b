import { randomBytes } from 'node:crypto';

/**
 * The panel's page. It holds its own script and styles, which saves two trips to a remote host, and lets the policy
 * forbid every address; a PNG is drawn from a `data:` image of its plot.
 * The bundler escapes whatever would end their elements.
 */
export function panelHtml(script: string, styles: string): string {
  const nonce = randomBytes(16).toString('hex');
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; img-src data:; base-uri 'none'; form-action 'none'`;
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Rankwise</title>
    <style nonce="${nonce}">${styles}</style>
  </head>
  <body>
    <div id="root"></div>
    <script nonce="${nonce}">${script}</script>
  </body>
</html>`;
}
