<script setup lang="ts">
import { PopoverContent, PopoverPortal, PopoverRoot, PopoverTrigger } from 'reka-ui'
import type { Component } from 'vue'
import UiButton from '../../controls/UiButton.vue'

defineProps<{ icon: Component; label: string }>()
</script>

<template>
  <PopoverRoot>
    <PopoverTrigger as-child>
      <UiButton kind="quiet" :icon>{{ label }}</UiButton>
    </PopoverTrigger>
    <PopoverPortal>
      <PopoverContent class="menu tool-popover" align="start" :side-offset="6" :collision-padding="8"
        ><slot
      /></PopoverContent>
    </PopoverPortal>
  </PopoverRoot>
</template>

<style>
.menu.tool-popover {
  display: grid;
  gap: 8px;
  width: 290px;
  padding: 12px;
}
.tool-popover .row {
  display: grid;
  grid-template-columns: 88px minmax(0, 1fr);
  align-items: center;
  gap: 8px;
}
.tool-popover .tick {
  display: flex;
  align-items: center;
  gap: 8px;
}
</style>
