// A rendezvous through a monitor: the barber is free, a customer takes the chair, the door opens, the customer leaves.
// test: show
// expect transitions 5
algorithm "The sleeping barber"
const N ← 3

monitor shop priority
  integer barber ← 0, chair ← 0, open ← 0
  condition barber_available, chair_occupied, door_open, customer_left
  procedure get_haircut()
    while barber = 0 do wait(barber_available)
    barber ← barber - 1
    chair ← chair + 1
    signal(chair_occupied)
    while open = 0 do wait(door_open)
    open ← open - 1
    signal(customer_left)
  procedure get_next_customer()
    barber ← barber + 1
    signal(barber_available)
    while chair = 0 do wait(chair_occupied)
    chair ← chair - 1
  procedure finished_cut()
    open ← open + 1
    signal(door_open)
    while open > 0 do wait(customer_left)

process customer(i in 1..N)
      loop forever
  c1:   shop.get_haircut()

process cutter
      loop forever
  b1:   shop.get_next_customer()
  b2:   shop.finished_cut()
