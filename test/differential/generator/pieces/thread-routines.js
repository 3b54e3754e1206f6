/** `pthread_create`, with each of its arguments as a global, a local or something computed. */

export function threadRoutines(random) {
  const thread = random.pick(['thread', '@thread', '@threads[1]']);
  const attributes = random.pick(['NULL', '&attributes', '&@attributes', '&@all.attributes']);
  const routine = random.pick([
    '@first',
    '&@second',
    'routine',
    '@table[opaque(1)]',
    'zero ? @first : @second',
  ]);
  const argument = random.pick(['&value', '&@value', '&@all.values[2]']);
  const configure = `pthread_attr_init(${attributes});
    ${random.maybe(`pthread_attr_setstacksize(${attributes}, ${random.int(1, 4)} << 20);`)}
    ${random.maybe(`pthread_attr_setdetachstate(${attributes}, PTHREAD_CREATE_JOINABLE);`)}`;
  const define = (name) => `static void *${name}(void *argument) {
      word *place = (word *)argument;
      *place = mix(*place, ${random.int(1, 999)} + @local++);
      ${random.pick(['return (void *)(*place >> 40);', 'return (void *)(*place >> 40);', 'pthread_exit((void *)7);'])}
    }`;
  return `
    static pthread_t @thread, @threads[2];
    static pthread_attr_t @attributes;
    static struct { word values[3]; pthread_attr_t attributes; } @all;
    static word @value = 4;
    static __thread word @local = 6;
    ${define('@first')}
    ${define('@second')}
    static void *(*@table[])(void *) = {@first, @second};
    ${random.maybe('NOINLINE ')}static void @start(void *(*routine)(void *)) {
      pthread_t thread;
      pthread_attr_t attributes;
      word value = 8;
      void *result;
      @local = 100;
      ${attributes === 'NULL' ? '' : configure}
      show("created", pthread_create(&${thread}, ${attributes}, ${routine}, ${argument}));
      show("joined", pthread_join(${thread}, &result));
      show("result", (word)result);
      show("argument", *${argument} + @local);
    }
    static void @run(void) { @start(${random.pick(['@first', '@second'])}); }`;
}
