package page

import "ssmpq/reports/internal/stored"

type power struct{ Figures []figure }

func readPower(*stored.Reader) *power { return nil }
