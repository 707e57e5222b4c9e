/* Times CVODE on a generated model.h, for petab.SolverFigures.
   Usage: cvode_driver CASES dense|klu RTOL. Prints seconds and error for each parameter set. */
#include <cvode/cvode.h>
#include <math.h>
#include <nvector/nvector_serial.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunlinsol/sunlinsol_klu.h>
#include <time.h>

#include "model.h" /* N, SLOTS, ENTRIES, STARTS, COLUMNS, derivatives(), jacobian() */

typedef struct {
  int times, jumps;
  double *slots, *scales, *time, *jump, *reference, *size;
} Solve;

static double slots[SLOTS];
static FILE *cases;

static double *numbers(int count) {
  double *values = malloc((count + 1) * sizeof(double));
  for (int i = 0; i < count; i++)
    if (fscanf(cases, "%lf", values + i) != 1) exit(2);
  return values;
}

static int rhs(double t, N_Vector y, N_Vector slope, void *unused) {
  derivatives(t, NV_DATA_S(y), slots, NV_DATA_S(slope));
  return 0;
}

static int jac(double t, N_Vector y, N_Vector f, SUNMatrix J, void *unused, N_Vector a, N_Vector b,
               N_Vector c) {
  if (SUNMatGetID(J) == SUNMATRIX_SPARSE) {
    jacobian(t, NV_DATA_S(y), slots, SM_DATA_S(J));
    memcpy(SM_INDEXPTRS_S(J), STARTS, sizeof STARTS);
    memcpy(SM_INDEXVALS_S(J), COLUMNS, sizeof COLUMNS);
    return 0;
  }
  double entries[ENTRIES];
  jacobian(t, NV_DATA_S(y), slots, entries);
  for (int i = 0; i < N; i++)
    for (int e = STARTS[i]; e < STARTS[i + 1]; e++) SM_ELEMENT_D(J, i, COLUMNS[e]) = entries[e];
  return 0;
}

/* The largest scaled error, or NaN on failure. It stops short of each jump and starts again. */
static double solve(void *cvode, N_Vector y, N_Vector absolute, Solve *s, double relative) {
  memcpy(slots, s->slots, sizeof slots);
  memcpy(NV_DATA_S(y), slots, N * sizeof(double));
  for (int i = 0; i < N; i++) NV_Ith_S(absolute, i) = 1e-5 * relative * s->scales[i];
  CVodeSVtolerances(cvode, relative, absolute);
  CVodeReInit(cvode, 0, y);
  double t = 0, error = 0;
  for (int k = 0, j = 0; k < s->times; k++) {
    while (t < s->time[k]) {
      double stop = j < s->jumps ? nextafter(s->jump[j], 0) : 1e300;
      CVodeSetStopTime(cvode, stop);
      if (CVode(cvode, fmin(stop, s->time[k]), y, &t, CV_NORMAL) < 0) return NAN;
      if (t >= stop) CVodeReInit(cvode, t = s->jump[j++], y);
    }
    for (int i = 0; i < N; i++)
      error = fmax(error, fabs(NV_Ith_S(y, i) - s->reference[k * N + i]) / s->size[k * N + i]);
  }
  return error;
}

static double seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return now.tv_sec + 1e-9 * now.tv_nsec;
}

int main(int count, char **args) {
  cases = fopen(args[1], "r");
  int sparse = strcmp(args[2], "klu") == 0;
  SUNContext context;
  SUNContext_Create(NULL, &context);
  N_Vector y = N_VNew_Serial(N, context), absolute = N_VNew_Serial(N, context);
  N_VConst(0, y);
  SUNMatrix J =
      sparse ? SUNSparseMatrix(N, N, ENTRIES + N, CSR_MAT, context) : SUNDenseMatrix(N, N, context);
  void *cvode = CVodeCreate(CV_BDF, context);
  CVodeInit(cvode, rhs, 0, y);
  CVodeSetLinearSolver(
      cvode, sparse ? SUNLinSol_KLU(y, J, context) : SUNLinSol_Dense(y, J, context), J);
  CVodeSetJacFn(cvode, jac);
  CVodeSetMaxNumSteps(cvode, 50000);
  CVodeSetErrFile(cvode, NULL);
  for (int solves; fscanf(cases, "%d", &solves) == 1;) {
    Solve *all = malloc(solves * sizeof(Solve));
    for (Solve *s = all; s < all + solves; s++) {
      if (fscanf(cases, "%d %d", &s->times, &s->jumps) != 2) return 2;
      s->slots = numbers(SLOTS);
      s->scales = numbers(N);
      s->time = numbers(s->times);
      s->jump = numbers(s->jumps);
      s->reference = numbers(s->times * N);
      s->size = numbers(s->times * N);
    }
    double least = INFINITY, error = 0;
    /* The best of up to five rounds, and of fewer where they are long. */
    for (int round = 0; round < 5 && (round < 2 || round * least < 0.004); round++) {
      double start = seconds();
      for (int i = 0; i < solves && !isnan(error); i++) {
        double own = solve(cvode, y, absolute, all + i, atof(args[3]));
        error = isnan(own) || own > error ? own : error;
      }
      least = fmin(least, seconds() - start);
    }
    printf("%g %g\n", least, isnan(error) ? -1 : error);
  }
  return 0;
}
