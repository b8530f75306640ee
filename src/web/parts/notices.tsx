import type { VNode } from 'preact';
import type { Fault } from '../../app/service/shapes.ts';

export function Problem({ fault, id }: { fault?: Fault; id?: string }): VNode | null {
  if (!fault) return null;
  return (
    <p class="notice problem" role="alert" id={id}>
      {fault.message} {fault.hint}
    </p>
  );
}

export function Warnings({ warnings = [] }: { warnings?: string[] }): VNode {
  return (
    <>
      {warnings.map((warning) => (
        <p class="notice warning" key={warning}>
          {warning}
        </p>
      ))}
    </>
  );
}
