# `make` builds libkem.a, and `make check` runs the known answers of the KEM and of its decoder.
# For another processor, set CC, AR and perhaps an emulator as RUN.
CFLAGS ?= -O2
objects = kem.o kem_random.o decoder.o sha3.o

libkem.a: $(objects)
	rm -f $@
	$(AR) rcs $@ $(objects)

%.o: %.c $(wildcard *.h)
	$(CC) -std=c99 $(CPPFLAGS) $(CFLAGS) -c $< -o $@

check_kem: kem_check.o libkem.a
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LDLIBS) -o $@

check_decoder: check.o libkem.a
	$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LDLIBS) -o $@

check: check_kem check_decoder
	$(RUN) ./check_decoder
	$(RUN) ./check_kem

clean:
	rm -f $(objects) kem_check.o check.o libkem.a check_kem check_decoder

.PHONY: check clean
