<script setup lang="ts">
import {
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuTrigger,
} from 'reka-ui'
import type { MenuItem } from './menu-item'

defineProps<{ items: readonly MenuItem[]; side?: 'right' }>()
</script>

<template>
  <DropdownMenuRoot :modal="false">
    <DropdownMenuTrigger as-child><slot /></DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent class="menu" :side="side" align="start" :side-offset="4" :collision-padding="8">
        <DropdownMenuItem v-for="item in items" :key="item.label" class="menu-item" @select="item.run()">
          <div>
            {{ item.label }}
            <div v-if="item.description" class="muted menu-description">{{ item.description }}</div>
          </div>
        </DropdownMenuItem>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>

<style>
.menu-description {
  font-size: var(--text-small);
}
</style>
