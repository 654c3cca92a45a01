/* The KEM of parameters.h, with NIST's interface. README.md explains it. */
#include "parameters.h"

#ifndef BFMAX_KEM_H
#define BFMAX_KEM_H

#include "api.h"

#define CRYPTO_ALGNAME BFMAX_SYMBOL(CRYPTO_ALGNAME)
#define CRYPTO_PUBLICKEYBYTES BFMAX_SYMBOL(CRYPTO_PUBLICKEYBYTES)
#define CRYPTO_SECRETKEYBYTES BFMAX_SYMBOL(CRYPTO_SECRETKEYBYTES)
#define CRYPTO_CIPHERTEXTBYTES BFMAX_SYMBOL(CRYPTO_CIPHERTEXTBYTES)
#define CRYPTO_BYTES BFMAX_SYMBOL(CRYPTO_BYTES)

#define crypto_kem_keypair BFMAX_SYMBOL(crypto_kem_keypair)
#define crypto_kem_keypair_derand BFMAX_SYMBOL(crypto_kem_keypair_derand)
#define crypto_kem_enc BFMAX_SYMBOL(crypto_kem_enc)
#define crypto_kem_enc_derand BFMAX_SYMBOL(crypto_kem_enc_derand)
#define crypto_kem_dec BFMAX_SYMBOL(crypto_kem_dec)

#define BFMAX_COIN_BYTES 64

#endif
