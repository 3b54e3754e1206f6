/* Datatypes: the predefined ones, and those that a program makes of them. */
#include "internal.h"
#include "predefined.h"
#include <limits.h>
#include <stdlib.h>

static struct handles types = {.null = MPI_DATATYPE_NULL, "datatype"};

struct type *type_of(MPI_Datatype handle) { return find_handle(&types, handle); }

void release_type(struct type *type) {
  if (--type->references) return;
  free(type->runs);
  free(type);
}

struct data data_at(const void *base, int count, MPI_Datatype handle) {
  struct type *type = type_of(handle);
  if (count < 0) fail("the count %d is negative", count);
  if (!type->is_committed) fail("the datatype needs MPI_Type_commit before it is used");
  if (base == MPI_IN_PLACE) fail("MPI_IN_PLACE is not allowed here");
  if (!base && count && type->size && type->lower < NULL_GUARD_BYTES) fail("the buffer is null");
  return (struct data){(char *)base, count, type};
}

static struct type *new_type(MPI_Datatype *made) {
  struct type *type = allocate(sizeof *type);
  type->references = 1;
  *made = add_handle(&types, type);
  return type;
}

static void add_run(struct type *type, long offset, long length) {
  struct run *last = type->run_count ? &type->runs[type->run_count - 1] : 0;
  if (last && last->offset + last->length == offset) {
    last->length += length;
  } else {
    /* The room doubles whenever the count reaches a power of two. */
    if (!(type->run_count & (type->run_count - 1))) type->runs = realloc(type->runs, (2 * type->run_count + 1) * sizeof *last);
    if (!type->runs) fail("out of memory");
    type->runs[type->run_count++] = (struct run){offset, length, type->size};
  }
  type->size += length;
}

static struct type *predefine(long size, long extent, long alignment) {
  MPI_Datatype handle;
  struct type *type = new_type(&handle);
  *type = (struct type){.references = 1, .is_committed = true, .basic = handle, .extent = extent, .alignment = alignment};
  add_run(type, 0, size);
  return type;
}

void start_types(void) {
#define PLAIN(handle, type) predefine(sizeof(type), sizeof(type), _Alignof(type));
#define LOCATED(handle, type)                                                                      \
  {                                                                                                \
    typedef PAIR(type) pair;                                                                       \
    add_run(predefine(sizeof(type), sizeof(pair), _Alignof(pair)), offsetof(pair, index), sizeof(int)); \
  }
  PREDEFINED_TYPES(PLAIN, PLAIN, PLAIN, LOCATED)
}

static void widen(struct type *type, const struct type *item, long first, long last) {
  long lower = item->lower + (first < last ? first : last), upper = item->lower + item->extent + (first < last ? last : first);
  bool is_first = !type->alignment;
  if (!is_first && type->lower + type->extent > upper) upper = type->lower + type->extent;
  if (is_first || lower < type->lower) type->lower = lower;
  type->extent = upper - type->lower;
  type->basic = is_first || type->basic == item->basic ? item->basic : 0;
  type->has_stated_bounds |= item->has_stated_bounds;
  if (item->alignment > type->alignment) type->alignment = item->alignment;
}

static void add_block(struct type *type, long offset, int length, const struct type *item) {
  if (length < 0) fail("the length %d is negative", length);
  if (!length) return;
  widen(type, item, offset, offset + (length - 1) * item->extent);
  if (item->run_count == 1 && item->size == item->extent) return add_run(type, offset + item->runs->offset, length * item->size);
  for (int i = 0; i < length; i++, offset += item->extent) {
    for (long run = 0; run < item->run_count; run++) add_run(type, offset + item->runs[run].offset, item->runs[run].length);
  }
}

int MPI_Type_create_hvector(int count, int length, MPI_Aint stride, MPI_Datatype item, MPI_Datatype *made) {
  ENTER;
  if (count < 0) fail("the count %d is negative", count);
  struct type *old = type_of(item), *type = new_type(made);
  for (int i = 0; i < count; i++) add_block(type, i * stride, length, old);
  return MPI_SUCCESS;
}

int MPI_Type_vector(int count, int length, int stride, MPI_Datatype item, MPI_Datatype *made) {
  ENTER;
  return MPI_Type_create_hvector(count, length, stride * type_of(item)->extent, item, made);
}

int MPI_Type_contiguous(int count, MPI_Datatype item, MPI_Datatype *made) {
  ENTER;
  return MPI_Type_create_hvector(1, count, 0, item, made);
}

int MPI_Type_indexed(int count, const int *lengths, const int *offsets, MPI_Datatype item, MPI_Datatype *made) {
  ENTER;
  struct type *old = type_of(item), *type = new_type(made);
  for (int i = 0; i < count; i++) add_block(type, offsets[i] * old->extent, lengths[i], old);
  return MPI_SUCCESS;
}

int MPI_Type_create_struct(int count, const int *lengths, const MPI_Aint *offsets, const MPI_Datatype *items,
                           MPI_Datatype *made) {
  ENTER;
  struct type *type = new_type(made);
  for (int i = 0; i < count; i++) add_block(type, offsets[i], lengths[i], type_of(items[i]));
  /* As C pads a structure. */
  if (type->alignment && !type->has_stated_bounds) type->extent += -type->extent & (type->alignment - 1);
  return MPI_SUCCESS;
}

int MPI_Type_create_resized(MPI_Datatype item, MPI_Aint lower, MPI_Aint extent, MPI_Datatype *made) {
  ENTER;
  MPI_Type_contiguous(1, item, made);
  struct type *type = type_of(*made);
  type->lower = lower;
  type->extent = extent;
  type->has_stated_bounds = true;
  return MPI_SUCCESS;
}

int MPI_Type_commit(MPI_Datatype *type) {
  ENTER;
  return type_of(*type)->is_committed = true, MPI_SUCCESS;
}

int MPI_Type_free(MPI_Datatype *handle) {
  ENTER;
  struct type *type = type_of(*handle);
  if (type->basic == *handle) fail("a predefined datatype cannot be freed");
  release_type(type);
  drop_handle(&types, handle);
  return MPI_SUCCESS;
}

int MPI_Type_size(MPI_Datatype type, int *size) {
  ENTER;
  return *size = type_of(type)->size <= INT_MAX ? type_of(type)->size : MPI_UNDEFINED, MPI_SUCCESS;
}

int MPI_Type_get_extent(MPI_Datatype type, MPI_Aint *lower, MPI_Aint *extent) {
  ENTER;
  return *lower = type_of(type)->lower, *extent = type_of(type)->extent, MPI_SUCCESS;
}

int MPI_Type_extent(MPI_Datatype type, MPI_Aint *extent) {
  ENTER;
  return *extent = type_of(type)->extent, MPI_SUCCESS;
}

int MPI_Get_address(const void *location, MPI_Aint *address) { return *address = (MPI_Aint)location, MPI_SUCCESS; }
