import { expect, test } from 'vitest';
import { findKnownDifferences } from '../../../../cli/toolchain/ir/known-differences.ts';
import { ArgumentOrder } from '../../../../cli/toolchain/ir/analysis/argument-order.ts';
import { usersFunctions } from '../../../../cli/toolchain/ir/analysis/debug-info.ts';
import { isCall } from '../../../../cli/toolchain/ir/model/instructions.ts';
import { Module } from '../../../../cli/toolchain/ir/model/module.ts';
import { irOf } from '../../../helpers/ir.js';
import { folderWith, ompWasm } from '../../../helpers/omp-wasm.js';

test('the order of arguments is seen to matter only where one affects another', async () => {
  const source = `#include <bits/stdc++.h>
    #include <omp.h>
    using namespace std;
    int counter, other;
    struct Point { int x; Point(int x) : x(x) {} };
    void two(int, int), points(Point, Point);
    int next() { return ++counter; }
    int take(int *from) { return --*from; }
    int square(int n) { int result = n * n; return n ? result : square(1); }
    extern "C" {
    void yes_rand() { two(rand() % 9, rand() % 9); }
    void yes_own() { two(next(), next()); }
    void yes_global() { two(next(), counter); }
    void yes_pointer(int n) { two(take(&n), n); }
    void yes_increment(int i) { two(i++, i); }
    void yes_by_reference(vector<pair<int, int>> &v, mt19937 &g) { v.emplace_back(g(), g()); }
    void no_one(int n) { two(rand(), n); }
    void no_other_global() { two(next(), other); }
    void no_pure(int n) { two(square(n), square(n + 1)); }
    void no_openmp() { two(omp_get_thread_num(), omp_get_num_threads()); }
    void no_objects() { points(Point(1), Point(2)); }
    void no_containers(vector<int> &v, map<int, int> &m) { two(v.size(), m[0] + v[1]); }
    void no_chain() { cout << next() << next(); }
    void no_statements() { int a = rand(), b = rand(); two(a, b); }
    }`;
  const module = new Module(await irOf(source, 'c++'));
  const users = usersFunctions(module);
  const order = new ArgumentOrder(module, new Set(users));
  const matters = (owner) =>
    owner.body.instructions.filter(isCall).some((call) => order.matters(call, owner));
  const names = (functions) => functions.map(({ name }) => name);
  expect(names(users.filter(matters))).toEqual(names(users).filter((name) => /^yes_/.test(name)));
});

test("each is given at its first line, and the library's own code doesn't count", async () => {
  const find = async (body) =>
    findKnownDifferences(new Module(await irOf(`#include <bits/stdc++.h>\n${body}`, 'c++')));
  const found = await find(`int sum(std::unordered_multimap<int, int> &m) {
      int total = 0;
      for (auto &entry : m) total = total * 2 + entry.first;
      return total + 1.0L / total;
    }
    int texts(std::string a) {
      try { return a.compare(a.substr(9)); }
      catch (std::out_of_range &error) { return a.capacity(); }
    }`);
  expect(found.map(({ line, message }) => `${line} ${message}`)).toEqual([
    expect.stringMatching(/^5 `long double`/),
    expect.stringMatching(/^4 this kind of unordered container/),
    expect.stringMatching(/^\d an exception/),
    expect.stringMatching(/^9 a string's capacity/),
    expect.stringMatching(/^8 where one string begins/),
  ]);
  const lookup = `int f(std::unordered_map<int, int> &m) {
      std::this_thread::sleep_for(std::chrono::seconds(1));
      for (auto &entry : m) if (std::string().compare("") < 0) return entry.first;
      return m.find(1) != m.end() ? m[1] : 0;
    }`;
  expect(await find(lookup)).toEqual([]);
});

test('check mentions one when a stated output is missed, and not otherwise', async () => {
  const lab = (call) => `#include <stdio.h>
    int n; int next(void) { return ++n; }
    int main(void) { printf("%d %d\\n", ${call}); }`;
  const cwd = folderWith({
    'class/order.c': lab('next(), next()'),
    'class/wrong.c': lab('1, 2'),
    'lab.yaml': 'threads: [1]\ndiagnose: false\ntests:\n  - { name: gcc, stdout: "2 1" }\n',
  });
  const { stdout } = await ompWasm(['check', 'class', '--spec', 'lab.yaml', '--json', '-'], {
    cwd,
  });
  const [order, wrong] = JSON.parse(stdout).submissions.map(({ checks }) => checks[1]);
  expect([order.verdict, wrong.verdict]).toEqual(['wrong-output', 'wrong-output']);
  expect(order.advice).toMatch(/may be omp-wasm, at order\.c:3: .*left to right/);
  expect(wrong.advice).not.toContain('omp-wasm');
});
