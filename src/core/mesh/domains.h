/* The built-in meshes. Each is named by an id and arguments, with colons between: square:5:left. */
#pragma once

#include "core/mesh/mesh.h"

typedef struct
{
  HbChoice choice;
  const char *usage;
  int default_size, least_size;
  double vertices_per_size_squared;              /* to refuse a huge mesh before making it */
  HbMesh *(*build) (int size, char **arguments); /* NULL if the further arguments are wrong */
} HbDomain;

extern const HbDomain hb_domains[];

/* The row that @name begins with, or NULL if it names no built-in mesh. */
const HbDomain *hb_domain_find (const char *name);

HbMesh *hb_domain_new_mesh (const char *name, GError **error);
