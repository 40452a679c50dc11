// Works out the lab's sheets away from the page, so that sliders stay smooth and a long experiment can be cancelled.
import { InputError, RunError } from '../../../solver/errors.js';
import type { Entries, TopicName } from '../../../solver/lab/parameters.js';
import type { Fault } from '../../../src-shared/api/data.js';
import type { LabSheet } from '../../../src-shared/figures/lab-sheet.js';
import { labSheet } from '../../../src-shared/figures/lab.js';

export interface Question {
  topic: TopicName;
  entries: Entries;
}

export type Message = { percent: number } | { sheet: LabSheet } | { fault: Fault };

const send = (message: Message): void => postMessage(message);

addEventListener('message', ({ data: { topic, entries } }: MessageEvent<Question>) => {
  let percent = 0;
  try {
    const sheet = labSheet(topic, entries, (share) => {
      if (100 * share >= percent + 1) send({ percent: (percent = Math.floor(100 * share)) });
    });
    send({ sheet });
  } catch (error) {
    if (!(error instanceof InputError || error instanceof RunError)) throw error;
    send({
      fault: { problem: error.problem, remedy: error.remedy, place: 'place' in error ? error.place : undefined },
    });
  }
});
