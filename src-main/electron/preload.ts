import { contextBridge, ipcRenderer, webUtils } from 'electron';
import { exposeBridge } from './bridge.js';

exposeBridge({ contextBridge, ipcRenderer, webUtils });
