#pragma once

/// Special functions that give NaN, quickly, where they are undefined or out of reach.
namespace undular::special {

double airy_ai(double x);
double airy_bi(double x);
double bessel_j(double order, double x);

/// These take the parameter m, the square of the modulus.
double jacobi_sn(double x, double m);
double jacobi_cn(double x, double m);
double jacobi_dn(double x, double m);
double elliptic_k(double m);
double elliptic_e(double m);

}  // namespace undular::special
