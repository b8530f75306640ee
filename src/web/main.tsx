import { render } from 'preact';
import type { About, Plugin } from '../app/service/shapes.ts';
import { api, faultOf } from './api.ts';
import { App } from './app.tsx';
import { Problem } from './parts/notices.tsx';

try {
  const [about, plugins] = await Promise.all([api<About>('GET', 'about'), api<Plugin[]>('GET', 'generators')]);
  render(<App about={about} generators={plugins.filter(({ kind }) => kind === 'generator')} />, document.body);
} catch (error) {
  render(<Problem fault={faultOf(error)} />, document.body);
}
