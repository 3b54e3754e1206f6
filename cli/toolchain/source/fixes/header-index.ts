/** Which header declares a name. */
import { exists, readText } from '../../host/files.js';
import { path } from '../../host/host.js';
import type { Language } from '../file-kinds.js';
import { headerFolders } from '../../target.js';

/** What g++'s and Visual Studio's headers bring in with each other, and libc++'s may not. */
const CXX_NAMES: Record<string, string> = {
  algorithm:
    'sort stable_sort min max minmax clamp min_element max_element minmax_element find find_if count count_if fill fill_n copy copy_n copy_if reverse transform for_each generate shuffle random_shuffle equal merge inplace_merge is_sorted unique partition nth_element lower_bound upper_bound binary_search all_of any_of none_of remove_if rotate next_permutation',
  array: 'array',
  atomic: 'atomic',
  bitset: 'bitset',
  chrono: 'chrono chrono_literals',
  complex: 'complex',
  condition_variable: 'condition_variable',
  deque: 'deque',
  exception: 'exception exception_ptr terminate',
  fstream: 'ifstream ofstream fstream basic_ifstream basic_ofstream basic_fstream',
  functional: 'function bind ref cref plus less greater hash',
  iomanip: 'setw setprecision setfill put_time',
  iostream: 'cout cin cerr clog wcout wcin endl',
  iterator: 'back_inserter ostream_iterator istream_iterator distance advance',
  limits: 'numeric_limits',
  list: 'list',
  locale: 'locale',
  map: 'map multimap',
  memory: 'unique_ptr shared_ptr make_unique make_shared',
  mutex: 'mutex lock_guard unique_lock scoped_lock',
  numeric: 'accumulate iota inner_product partial_sum gcd',
  optional: 'optional nullopt',
  queue: 'queue priority_queue',
  random:
    'mt19937 mt19937_64 random_device default_random_engine uniform_int_distribution uniform_real_distribution',
  set: 'set multiset',
  sstream:
    'stringstream istringstream ostringstream basic_stringstream basic_istringstream basic_ostringstream',
  stack: 'stack',
  stdexcept: 'runtime_error logic_error invalid_argument out_of_range length_error overflow_error',
  string: 'string wstring basic_string to_string stoi stol stoll stoul stoull stof stod getline',
  thread: 'thread this_thread',
  tuple: 'tuple make_tuple tie',
  typeinfo: 'type_info typeid',
  unordered_map: 'unordered_map',
  unordered_set: 'unordered_set',
  utility: 'pair make_pair move swap',
  vector: 'vector',
};

/** Searched in this order. The first group has `<cname>` twins in C++. */
const STANDARD_C = [
  'stdio',
  'stdlib',
  'string',
  'math',
  'time',
  'ctype',
  'limits',
  'float',
  'stdint',
  'locale',
  'assert',
  'errno',
  'stdarg',
  'stddef',
  'wchar',
  'signal',
  'inttypes',
];
const OTHER_C = [
  'omp',
  'unistd',
  'strings',
  'sys/time',
  'sys/types',
  'sys/stat',
  'sys/resource',
  'sys/sysinfo',
  'sched',
  'pthread',
  'getopt',
  'malloc',
  'alloca',
  'fcntl',
  'msvc',
  'conio',
  'tchar',
  'windows',
  'io',
  'direct',
];

/** These come from files that the headers include. */
const INDIRECT: [RegExp, string][] = [
  [/^(u?int(_fast|_least)?(8|16|32|64|ptr|max)_t|SIZE_MAX)$/, 'stdint'],
  [/^(size_t|ptrdiff_t|NULL)$/, 'stddef'],
  [/^(time_t|clock_t|timespec)$/, 'time'],
  [/^(ssize_t|pid_t)$/, 'sys/types'],
  [/^FILE$/, 'stdio'],
  [/^(_mm(256)?_\w+|__m(64|128|256)[di]?|__rdtsc)$/, 'immintrin'],
  [/^timeval$/, 'sys/time'],
  [/^(bool|true|false)$/, 'stdbool'],
];

export function headerDeclaring(name: string, language: Language): string | undefined {
  const cxxHeader = Object.keys(CXX_NAMES).find((header) =>
    CXX_NAMES[header]?.split(' ').includes(name),
  );
  if (language === 'c++' && cxxHeader) return cxxHeader;
  // A declaration that starts its line, a macro, or a type's name.
  const declares = new RegExp(
    String.raw`^(\w[\w *(),]*[ *]${name} ?\(|#\s*define\s+${name}\b|(typedef .*[ *]|\} )${name}[;,])`,
    'm',
  );
  // Short names in lower case are more likely the user's own variables than, say, the function y1.
  const isPlausible = name.length > 2 && /^\w+$/.test(name);
  const header =
    INDIRECT.find(([pattern]) => pattern.test(name))?.[1] ??
    [...STANDARD_C, ...OTHER_C].find(
      (candidate) => isPlausible && declares.test(textOf(candidate)),
    );
  return (
    header && (language === 'c++' && STANDARD_C.includes(header) ? `c${header}` : `${header}.h`)
  );
}

const texts = new Map<string, string>();

/** Of every file of that name, as one may extend another. */
function textOf(header: string): string {
  const files = headerFolders('c').map((folder) => path.join(folder, `${header}.h`));
  const text =
    texts.get(header) ?? files.map((file) => (exists(file) ? readText(file) : '')).join('\n');
  texts.set(header, text);
  return text;
}
