import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { About, Plugin } from '../app/service/shapes.ts';
import { DatabaseView } from './database/database-view.tsx';
import { FormatView } from './editor/format-view.tsx';
import { IconButton, Tabs } from './parts/controls.tsx';

const THEME_KEY = 'seeder-theme';

function ThemeButton(): VNode {
  const [chosen, setChosen] = useState(localStorage.getItem(THEME_KEY));
  useLayoutEffect(() => {
    if (!chosen) return;
    document.documentElement.style.colorScheme = chosen;
    localStorage.setItem(THEME_KEY, chosen);
  }, [chosen]);
  const isDark = chosen ? chosen === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  const other = isDark ? 'light' : 'dark';
  return <IconButton icon="theme" label={`Use the ${other} theme`} onClick={() => setChosen(other)} />;
}

function NoDatabase(): VNode {
  return (
    <section class="card empty">
      <h2>No database</h2>
      <p>Start the server with one, to see its tables here and fill them:</p>
      <code>seeder serve --db postgres://localhost/app</code>
    </section>
  );
}

export function App({ about, generators }: { about: About; generators: Plugin[] }): VNode {
  const [view, setView] = useState('Formats');
  const showsDatabase = view === 'Database';
  // Both views stay alive, so that neither unsaved edits nor a running fill are lost from sight.
  return (
    <>
      <header class="top">
        <h1>
          <img src="/assets/icon.svg" alt="" width="26" height="26" /> seeder
        </h1>
        <Tabs label="View" names={['Formats', 'Database']} chosen={view} onChoose={setView} />
        <span class="spacer" />
        {about.database && <span class="badge database-name">{about.database}</span>}
        <a href="/api/openapi.json">API</a>
        <ThemeButton />
      </header>
      <main>
        <div class="view" hidden={showsDatabase}>
          <FormatView about={about} generators={generators} />
        </div>
        <div class="view" hidden={!showsDatabase}>
          {about.database ? <DatabaseView shown={showsDatabase} generators={generators} /> : <NoDatabase />}
        </div>
      </main>
    </>
  );
}
