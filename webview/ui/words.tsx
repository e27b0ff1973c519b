import type { ComponentChildren, JSX } from 'preact';

/** A figure or a word that says what it means when it is hovered or focused. */
export function Explained({ hint, children }: { hint: string; children: ComponentChildren }): JSX.Element {
  return (
    <span class="term" tabIndex={0} data-hint={hint} aria-description={hint}>
      {children}
    </span>
  );
}

/** A sentence whose quoted names are set in italics. The quotes stay for whoever copies it or hears it read. */
export function WithNames({ text }: { text: string }): JSX.Element {
  const parts = text.split('"');
  // A name with a quote of its own would pair the wrong ones.
  if (parts.length % 2 === 0 || /[\p{L}\p{N}"]"[\p{L}\p{N}"]/u.test(text)) return <>{text}</>;
  const quote = <span class="quote">"</span>;
  return (
    <>
      {parts.map((part, at) =>
        at % 2 === 0 ? (
          part
        ) : (
          <i>
            {quote}
            {part}
            {quote}
          </i>
        ),
      )}
    </>
  );
}
