import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { IconButton } from './controls.tsx';

interface DialogProps {
  title: string;
  /** The words on the button that submits it. */
  action: string;
  wide?: boolean;
  disabled?: boolean;
  children: ComponentChildren;
  onSubmit(): void;
  onClose(): void;
}

export function Dialog({ title, action, wide, disabled, children, onSubmit, onClose }: DialogProps): VNode {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const [dialog, opener] = [element.current, document.activeElement];
    dialog?.showModal();
    dialog?.querySelector<HTMLElement>('.dialog-body :is(input, select)')?.focus();
    return () => {
      dialog?.close();
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, []);
  const submit = (event: Event): void => {
    event.preventDefault();
    onSubmit();
  };
  return (
    <dialog ref={element} class={wide ? 'wide' : undefined} aria-label={title} onCancel={onClose}>
      <form onSubmit={submit}>
        <header>
          <h2>{title}</h2>
          <span class="spacer" />
          <IconButton icon="close" label="Close" onClick={onClose} />
        </header>
        <div class="dialog-body">{children}</div>
        <footer>
          <span class="spacer" />
          <button type="button" onClick={onClose}>
            Cancel
          </button>
          <button type="submit" class="primary" disabled={disabled}>
            {action}
          </button>
        </footer>
      </form>
    </dialog>
  );
}

/** A function that asks a question, and the dialog to put in the page for it. */
export function useQuestion(): [ask: (question: string) => Promise<boolean>, dialog: VNode | undefined] {
  const [open, setOpen] = useState<{ question: string; resolve(yes: boolean): void }>();
  const answer = (yes: boolean): void => {
    setOpen(undefined);
    open?.resolve(yes);
  };
  return [
    (question) => new Promise((resolve) => setOpen({ question, resolve })),
    open && (
      <Dialog title="Are you sure?" action="Yes" onSubmit={() => answer(true)} onClose={() => answer(false)}>
        <p class="question">{open.question}</p>
      </Dialog>
    ),
  ];
}
