#!/usr/bin/env node
import { main } from '@urikit/cli';

void main(process.argv.slice(2)).then((status) => (process.exitCode = status));
