#include "core/experiment/experiment.h"

#include "core/base/text.h"
#include "core/multilevel/rule.h"
#include "core/solver/accelerator.h"
#include "core/solver/method.h"

static void
hb_import_clear (HbImport *import)
{
  hb_mesh_unref (import->mesh);
  g_free (import->name);
  g_free (import->path);
  g_free (import->id);
  g_ptr_array_unref (import->repairs);
  hb_drawing_unref (import->drawing);
  hb_graph_unref (import->graph);
}

HB_DEFINE_SHARED (HbImport, hb_import)

HbImport *
hb_import_new (const HbMesh *mesh, const char *name, const char *path, GPtrArray *repairs)
{
  HbImport *import = g_atomic_rc_box_new (HbImport);
  *import
      = (HbImport){ hb_mesh_ref (mesh), g_strdup (name), g_strdup (path), g_uuid_string_random (),
                    repairs ? g_ptr_array_ref (repairs) : g_ptr_array_new () };
  return import;
}

static void
hb_experiment_clear (HbExperiment *experiment)
{
  hb_params_clear (hb_experiment_params, experiment);
  hb_import_unref (experiment->import);
}

HB_DEFINE_SHARED (HbExperiment, hb_experiment)

HbExperiment *
hb_experiment_new (void)
{
  HbExperiment *experiment = g_atomic_rc_box_new0 (HbExperiment);
  hb_params_init (hb_experiment_params, experiment);
  return experiment;
}

HbExperiment *
hb_experiment_copy (const HbExperiment *experiment)
{
  HbExperiment *copy = g_atomic_rc_box_dup (sizeof *copy, (HbExperiment *) experiment);
  hb_params_detach (hb_experiment_params, copy);
  hb_import_ref (copy->import);
  return copy;
}

const HbParam *
hb_experiment_find_param (const char *name, GError **error)
{
  const HbParam *param = hb_params_find (hb_experiment_params, name);
  if (!param && !(param = hb_params_find (hb_wind_params, name)))
    hb_fail (error, HB_ERROR_INPUT, _ ("There is no parameter “%.80s”"), name);
  return param;
}

int
hb_experiment_param_rank (const HbParam *param)
{
  if (param->offset == offsetof (HbExperiment, problem.exact))
    return G_MAXINT; /* a new wind would forget it */
  int rank = 0;
  for (const HbParam *row = hb_experiment_params; row->name; row++, rank++)
    if (row == param)
      return rank;
  return rank + (param - hb_wind_params);
}

gboolean
hb_experiment_is_meshed (const HbExperiment *experiment)
{
  return experiment->drawing || (experiment->import && experiment->import->graph);
}

const HbImport *
hb_experiment_get_ready_import (const HbExperiment *experiment)
{
  const HbImport *import = experiment->import;
  if (!import || !hb_experiment_is_meshed (experiment))
    return import;
  return import->mesh_size == experiment->mesh_size
                 && hb_drawing_equal (import->drawing, experiment->drawing)
             ? import
             : NULL;
}

/* β before it is multiplied by the strength. */
static gboolean
get_unit_wind (const HbExperiment *experiment, HbPoint *unit)
{
  g_autoptr (HbFormula) formula = hb_formula_new (experiment->problem.beta, HB_FORMULA_PAIR,
                                                  experiment->problem.strength, "", NULL);
  gboolean constant = formula && hb_formula_is_constant (formula);
  *unit = constant ? hb_formula_pair_at (formula, (HbPoint){ 0, 0 }) : (HbPoint){ 0, 0 };
  return constant;
}

gboolean
hb_experiment_get_wind (const HbExperiment *experiment, HbPoint *beta)
{
  gboolean constant = get_unit_wind (experiment, beta);
  *beta
      = (HbPoint){ beta->x * experiment->problem.strength, beta->y * experiment->problem.strength };
  return constant;
}

gboolean
hb_experiment_data_use_strength (const HbExperiment *experiment)
{
  g_autoptr (HbCoefficients) c = hb_coefficients_new (&experiment->problem, NULL);
  return c
         && (hb_formula_uses_strength (c->source)
             || hb_conditions_any (c->conditions, hb_formula_uses_strength)
             || hb_formula_uses_strength (c->reaction)
             || (c->exact && hb_formula_uses_strength (c->exact)));
}

/* The fields behind hb_wind_params. */
static HbWind
read_wind (const HbExperiment *experiment)
{
  HbPoint beta;
  if (!hb_experiment_get_wind (experiment, &beta))
    return (HbWind){ .speed = experiment->problem.strength };
  return (HbWind){ hb_point_length (beta), hb_number_round (atan2 (beta.y, beta.x) * 180 / G_PI, 9),
                   beta.x, beta.y };
}

static gboolean
set_wind (HbExperiment *experiment, const HbParam *param, HbValue value, GError **error)
{
  HbWind wind = read_wind (experiment);
  HbPoint unit;
  gboolean constant = get_unit_wind (experiment, &unit),
           is_speed = param->offset == offsetof (HbWind, speed);
  hb_param_store (param, &wind, value);
  if (is_speed
      && (!constant
          || (hb_point_length (unit) > 0 && hb_experiment_data_use_strength (experiment))))
    {
      experiment->problem.strength = constant ? wind.speed / hb_point_length (unit) : wind.speed;
      return TRUE;
    }
  if (!constant)
    return hb_fail (error, HB_ERROR_COMBINATION, _ ("%s needs a wind that is the same everywhere"),
                    param->name);

  if (is_speed || param->offset == offsetof (HbWind, angle))
    {
      if (!is_speed) /* or the rounding of the components would add up as the wind turns */
        wind.speed = hb_number_round (wind.speed, 10);
      /* Rounding beside 2 clears the 1e-16 that the cosine of a right angle leaves. */
      wind.x = hb_number_round (
          wind.speed * (hb_number_round (cos (wind.angle * G_PI / 180) + 2, 15) - 2), 12);
      wind.y = hb_number_round (
          wind.speed * (hb_number_round (sin (wind.angle * G_PI / 180) + 2, 15) - 2), 12);
    }
  if (experiment->problem.strength == 0 || !hb_experiment_data_use_strength (experiment))
    experiment->problem.strength = 1;
  double s = experiment->problem.strength;
  g_autofree char *beta = g_strdup_printf ("%s,%s", hb_number_text (wind.x / s).text,
                                           hb_number_text (wind.y / s).text);
  return hb_param_set (hb_params_find (hb_experiment_params, "beta"), experiment, beta, error);
}

gboolean
hb_experiment_set (HbExperiment *experiment, const HbParam *param, HbValue value, GError **error)
{
  if (hb_params_find (hb_wind_params, param->name))
    return set_wind (experiment, param, value, error);
  hb_param_store (param, experiment, value);
  return TRUE;
}

char *
hb_experiment_dup_value (const HbExperiment *experiment, const char *name)
{
  const HbParam *param = hb_params_find (hb_experiment_params, name);
  if (param)
    return hb_param_dup_text (param, experiment);
  param = hb_params_find (hb_wind_params, name);
  g_return_val_if_fail (param != NULL, NULL);
  HbWind wind = read_wind (experiment);
  return hb_param_dup_text (param, &wind);
}

char *
hb_experiment_dup_key (const HbExperiment *experiment, HbGroup first, HbGroup last)
{
  GString *key = g_string_new (NULL);
  if (first == HB_GROUP_MESH && experiment->import)
    hb_assignments_append (key, "import", experiment->import->id);
  for (const HbParam *param = hb_experiment_params; param->name; param++)
    if (param->group >= (int) first && param->group <= (int) last)
      {
        g_autofree char *value = hb_param_dup_text (param, experiment);
        hb_assignments_append (key, param->name, value);
      }
  return g_string_free (key, FALSE);
}

gboolean
hb_experiment_equal (const HbExperiment *a, const HbExperiment *b)
{
  if (a == b)
    return TRUE;
  g_autofree char *key_a = hb_experiment_dup_key (a, HB_GROUP_MESH, HB_GROUP_ITERATION);
  g_autofree char *key_b = hb_experiment_dup_key (b, HB_GROUP_MESH, HB_GROUP_ITERATION);
  return g_str_equal (key_a, key_b);
}

char *
hb_experiment_dup_solver_name (const HbExperiment *experiment)
{
  const HbSettings *solver = &experiment->solver;
  const char *method = _ (hb_methods[solver->method].short_name);
  if (hb_params_find (hb_experiment_params, "trial")->idle_because (experiment))
    return g_strdup (method);
  if (hb_params_find (hb_experiment_params, "test")->idle_because (experiment))
    return g_strdup_printf ("%s %s", method, hb_rules[solver->trial].short_name);
  return g_strdup_printf ("%s %s, %s", method, hb_rules[solver->trial].short_name,
                          hb_rules[solver->test].short_name);
}

char *
hb_experiment_dup_full_name (const HbExperiment *experiment)
{
  const HbAccelerator *accelerator = hb_accelerator_of (&experiment->solver);
  g_autofree char *solver = hb_experiment_dup_solver_name (experiment);
  return accelerator == &hb_accelerators[HB_ACCEL_NONE]
             ? g_steal_pointer (&solver)
             : g_strconcat (solver, " + ", _ (accelerator->choice.label), NULL);
}
