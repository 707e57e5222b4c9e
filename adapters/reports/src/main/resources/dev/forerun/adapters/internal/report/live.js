// Follows a running study. The server holds each request until there is something to show.

const PHASES = {running: 'Running', finished: 'Finished', failed: 'Stopped', lost: 'Disconnected'};

function showState({status, report}) {
  const badge = document.getElementById('status');
  badge.className = status.phase;
  badge.textContent = PHASES[status.phase];
  const nodes = status.nodes.rows.length > 0 ? [{title: 'Where it runs', blocks: [status.nodes]}] : [];
  const warnings = status.message ? [status.message, ...report.warnings] : report.warnings;
  const workers = nodes.length > 0 ? [{label: 'Workers', value: status.workers, note: status.where}] : [];
  show({...report, warnings, figures: [...report.figures, ...workers], sections: [...report.sections, ...nodes]});
}

async function follow(first) {
  const address = `state.json?${Math.random().toString(36).slice(2)}`;
  let state = first;
  showState(state);
  while (state.status.phase === 'running') {
    try {
      state = await (await fetch(address)).json();
    } catch {
      const message = 'The run no longer answers. If it has finished, its report is report.html in the run directory.';
      state = {...state, status: {...state.status, phase: 'lost', message}};
    }
    showState(state);
  }
}
