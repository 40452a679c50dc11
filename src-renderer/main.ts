import '@fontsource-variable/inter';
import '@fontsource-variable/jetbrains-mono';
import 'vuetify/styles';
import './style.css';
import { createPinia } from 'pinia';
import { createApp } from 'vue';
import App from './App.vue';
import { Refusal } from './host/ask.js';
import { useShell } from './stores/shell.js';
import { vuetify } from './vuetify.js';

const app = createApp(App).use(createPinia()).use(vuetify);

// Whatever a button or a watcher did not handle itself is shown to the user.
app.config.errorHandler = (error) => {
  if (!(error instanceof Refusal)) console.error(error);
  useShell().showError(error);
};
app.mount('#app');
