#!/usr/bin/env node
import { main } from '@urikit/cli';

process.exitCode = await main(process.argv.slice(2));
