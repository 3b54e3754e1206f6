/** Finds where a program relies on something that docs/programs.md lists as differing from gcc. */
import { path } from '../host/host.js';
import { ArgumentOrder } from './analysis/argument-order.js';
import { placesOf, usersFunctions } from './analysis/debug-info.js';
import { calleeName, type Instruction, isCall } from './model/instructions.js';
import type { Module } from './model/module.js';
import type { IrFunction } from './model/symbols.js';

export interface KnownDifference {
  /** The first place in a source that may depend on it. */
  file: string;
  line: number;
  message: string;
}

interface Rule {
  message: string;
  applies: (instruction: Instruction, owner: IrFunction, order: ArgumentOrder) => boolean;
}

const ARITHMETIC = ['fadd', 'fsub', 'fmul', 'fdiv'];

/** A handler's type, for which the library may have thrown. */
const CATCHES_LIBRARYS = /^_ZTISt(9exception|11logic_error|12out_of_range|12length_error)$/;

const calls =
  (pattern: RegExp): Rule['applies'] =>
  (instruction) =>
    pattern.test(calleeName(instruction));

const isProduct: Rule['applies'] = (instruction) =>
  instruction.opcode === 'fmul' || /_mm(256)?_mul_[ps][sd]/.test(calleeName(instruction));

/** For flags with which gcc may use the processor's fused multiply-add. */
const FUSING: Rule = {
  message: 'a * b + c is rounded twice, and gcc with -mfma or -march=native may round it once',
  applies: isProduct,
};

const RULES: readonly Rule[] = [
  {
    message: "a call's arguments are evaluated from left to right, and gcc goes from right to left",
    applies: (instruction, owner, order) =>
      isCall(instruction) && order.matters(instruction, owner),
  },
  {
    message: '`long double` has 128 bits, and 80 with gcc',
    applies: (instruction) =>
      (ARITHMETIC.includes(instruction.opcode) || isCall(instruction)) &&
      'type' in instruction &&
      instruction.type.text === 'fp128',
  },
  {
    message: 'this kind of unordered container may be iterated in another order than with g++',
    applies: calls(
      /^_ZNK?St3__1\d+unordered_(multi(map|set)I|(map|set)I(P|.*polymorphic_alloc)).*E(5begin|6cbegin|11equal_range)[BE]/,
    ),
  },
  {
    message: "an exception from the library has another what() text than g++'s",
    applies: (instruction, { mentions }) =>
      calleeName(instruction) === '__cxa_begin_catch' &&
      mentions.some(({ name }) => CATCHES_LIBRARYS.test(name)),
  },
  {
    message: "a string's capacity, and the name of a library type, are not those of g++",
    applies: calls(/^_ZNKSt(3__112basic_string.*E8capacity|9type_info4name)[BE]/),
  },
  {
    message:
      'where one string begins the other, compare() gives 1 or -1, and not the difference in length',
    applies: (instruction, { body }) =>
      /^_ZNKSt3__112basic_string.*E7compare[BE]/.test(calleeName(instruction)) &&
      body.usesOf(instruction.result).some(({ opcode }) => opcode !== 'icmp'),
  },
  {
    message: "the parallel mode may order equal elements otherwise than GCC's",
    applies: calls(/^_ZN14__gnu_parallel\d+(sort|(min|max|nth)_element|partition|random_shuffle)I/),
  },
  {
    message: '-ffast-math lets each compiler round in its own way',
    applies: ({ opcode, flags }) =>
      ARITHMETIC.includes(opcode) && flags.some((flag) => flag === 'fast' || flag === 'reassoc'),
  },
  {
    message: 'the rcp and rsqrt intrinsics give every bit, and a processor gives about 12',
    applies: calls(/_mm(256)?_(rcp|rsqrt)_[ps]s/),
  },
];

export function findKnownDifferences(module: Module, gccFuses = false): KnownDifference[] {
  const users = usersFunctions(module);
  const order = new ArgumentOrder(module, new Set(users));
  return [...RULES, ...(gccFuses ? [FUSING] : [])].flatMap(({ message, applies }) => {
    for (const owner of users) {
      const found = owner.body.instructions.find((each) => applies(each, owner, order));
      const [place] = found ? placesOf(module, found) : [];
      if (place) return { file: path.basename(place.file), line: place.line, message };
    }
    return [];
  });
}
