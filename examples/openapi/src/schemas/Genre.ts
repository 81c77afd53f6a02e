export partial enum Genre {}
