// Loaded before the command, to print the most memory that its process held, in megabytes.
process.on('exit', () => {
  const { isMainThread } = process.getBuiltinModule('node:worker_threads');
  if (isMainThread) console.error(process.resourceUsage().maxRSS / 1024);
});
