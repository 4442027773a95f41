#!/usr/bin/env node
// npm links a command only if its file exists at install time, and in a checkout dist is built later.
import '../dist/main.js';
