package dev.forerun.core.internal.particles;

/** The log density of a {@link NormalKernel}, to a relative error below 1e-6 in the density. */
public sealed interface KernelDensity permits SharedKernelDensity, LocalKernelDensity {
  static KernelDensity of(NormalKernel kernel, int integers) {
    return kernel.sharesFactor()
        ? new SharedKernelDensity(kernel, integers)
        : new LocalKernelDensity(kernel, integers);
  }

  double logDensity(double[] point);
}
