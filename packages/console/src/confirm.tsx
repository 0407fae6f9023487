import type { ComponentChildren, JSX } from 'preact';
import { useRef } from 'preact/hooks';

interface Props {
  label: string;
  question: string;
  answer: string;
  disabled?: boolean;
  children: ComponentChildren;
  onConfirm(): void;
}

/** A button that asks before it acts. */
export function Confirm({ label, question, answer, disabled, children, onConfirm }: Props): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  return (
    <>
      <button type="button" class="primary" disabled={disabled} onClick={() => dialog.current?.showModal()}>
        {label}
      </button>
      <dialog ref={dialog} aria-labelledby="confirm">
        <h2 id="confirm">{question}</h2>
        {children}
        <p class="row end">
          <button type="button" onClick={() => dialog.current?.close()}>
            Cancel
          </button>
          <button
            type="button"
            class="primary"
            onClick={() => {
              dialog.current?.close();
              onConfirm();
            }}
          >
            {answer}
          </button>
        </p>
      </dialog>
    </>
  );
}
