# A PRBS31 link test. `make` runs it, and `make generate` writes rtl/ again.

LFSRGEN ?= go run ../../cmd/lfsrgen
RTL     ?= rtl
BUILD   ?= build

.PHONY: test generate clean

test:
	@mkdir -p $(BUILD)
	iverilog -g2001 -Wall -o $(BUILD)/link link_tb.v $(RTL)/prbs31.v $(RTL)/prbs31_checker.v
	vvp -n $(BUILD)/link

generate:
	$(LFSRGEN) generate --preset prbs31 --width 16 --checker --lang verilog --name prbs31 --out $(RTL)

clean:
	rm -rf build
